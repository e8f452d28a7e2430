import { onEngine } from '../../../test/support/backends.js';
import { engines } from '../../../test/support/engines.js';
import { runReportSuite } from './suite/suite.js';

for (const { name, url } of engines) runReportSuite(name, onEngine(url));
