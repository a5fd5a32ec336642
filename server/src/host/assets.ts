import { join } from 'node:path';

/** The folder that holds the bundle, the grammar and the rule pages. Run from source, it is the checkout's `dist`. */
export const DIST_FOLDER = __dirname.endsWith(join('src', 'host')) ? join(__dirname, '../../../dist') : __dirname;

export const PROBE_JAR = join(DIST_FOLDER, 'sparktidy-probe.jar');

/** The page on how to record columns. */
export const SCHEMAS_PAGE = join(DIST_FOLDER, 'stored-columns.md');
