import type { Environment } from './environment';

const TEST_FOLDER = /^(tests?|it|testFixtures|(integration|functional|acceptance|unit|e2e)[-_]?[tT]ests?)$/;

/** By its path within the project. Past `src/main`, a folder named `test` is a package. */
export function isTestPath(portable: string): boolean {
  const folders = portable.split('/').slice(0, -1);
  const source = folders.lastIndexOf('src');
  if (source >= 0 && folders[source + 1] === 'main') return false;
  const beforePackages = source >= 0 ? folders.slice(0, source + 2) : folders;
  // `it` is also Italy's top-level package, so it counts only next to `src` or at the top.
  return beforePackages.some((name, depth) => TEST_FOLDER.test(name) && (name !== 'it' || source >= 0 || depth === 0));
}

/** A file of the tests, as seen from one that is not. What it passes or defines is no evidence of what a job meets. */
export function isOthersTest(path: string, { root, isTest }: Environment): boolean {
  return !isTest && root !== undefined && isTestPath(path.slice(root.length + 1).replaceAll('\\', '/'));
}
