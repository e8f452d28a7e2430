export { queryDslSyntax, type QueryDslSyntaxOptions } from './query-dsl-syntax.js';
