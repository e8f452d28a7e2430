import { inExample, inFiles } from '../../../test/support/backends.js';
import { runReportSuite } from './suite/suite.js';

runReportSuite('files', inFiles);
runReportSuite('the example backend', inExample);
