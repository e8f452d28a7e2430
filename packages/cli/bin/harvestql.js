#!/usr/bin/env node
// Node has a compile cache from version 22 on.
require('node:module').enableCompileCache?.();
require('../dist/main.cjs');
