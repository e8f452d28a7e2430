import { failWith, ExitCode } from './exit.js';
import { createProgram } from './program.js';

/** The original evaluator takes its flags with one dash. */
const GO_STYLE_FLAG = /^-(?:http|tlscert|tlskey)(?:=|$)/;

const args = process.argv.slice(2).map((arg) => (GO_STYLE_FLAG.test(arg) ? `-${arg}` : arg));

createProgram(args[0])
  .then((program) => program.parseAsync(args, { from: 'user' }))
  .then(() => (process.exitCode ??= ExitCode.success), failWith);
