#!/usr/bin/env node
import module from 'node:module';

// Node has this from version 22 on.
module.enableCompileCache?.();
await import('../dist/cli/main.js');
