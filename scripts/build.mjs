// Bundles the product into dist/. Vitest calls the default export before the tests.
import { build } from 'esbuild';
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { ROOT, RULE_IDS, RULES_FOLDER } from './generate.mjs';
import { noticesFor } from './notices.mjs';

const DIST = join(ROOT, 'dist');

const BUNDLES = {
  client: 'client/src/extension.ts',
  sparktidy: 'server/src/launch.ts',
  main: 'server/src/main.ts',
  runWorker: 'server/src/host/runs/worker.ts',
};

const WASM_FILES = ['web-tree-sitter/web-tree-sitter.wasm', 'tree-sitter-scala/tree-sitter-scala.wasm'];

const OWN_FILES = ['probe/sparktidy-probe.jar', 'docs/stored-columns.md'];

export default async function buildProduct() {
  rmSync(join(DIST, 'rules'), { recursive: true, force: true });
  mkdirSync(join(DIST, 'rules'), { recursive: true });
  const { metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: BUNDLES,
    outdir: DIST,
    bundle: true,
    platform: 'node',
    target: 'node20',
    format: 'cjs',
    mainFields: ['module', 'main'],
    external: ['vscode'],
    // The ES build of web-tree-sitter reads import.meta.url, which a CommonJS bundle lacks.
    alias: { 'web-tree-sitter': './node_modules/web-tree-sitter/web-tree-sitter.cjs' },
    // The launcher runs the bundle as a plain script, which has no `import()`.
    supported: { 'dynamic-import': false },
    // The names stay, for stack traces.
    minifyWhitespace: true,
    lineLimit: 200,
    sourcemap: true,
    metafile: true,
    logLevel: 'warning',
  });
  chmodSync(join(DIST, 'sparktidy.js'), 0o755);
  for (const file of WASM_FILES) {
    copyFileSync(join(ROOT, 'node_modules', file), join(DIST, basename(file)));
  }
  for (const file of OWN_FILES) copyFileSync(join(ROOT, file), join(DIST, basename(file)));
  writeFileSync(join(DIST, 'build-id.txt'), digestOf(['main.js', ...WASM_FILES.map((file) => basename(file))]));
  for (const id of RULE_IDS) {
    copyFileSync(join(RULES_FOLDER, id, 'README.md'), join(DIST, 'rules', `${id}.md`));
  }
  execFileSync(process.execPath, ['--import', 'tsx', 'scripts/schema.ts'], { cwd: ROOT, stdio: 'inherit' });
  const shipped = [...Object.keys(metafile.inputs), ...WASM_FILES.map((file) => `node_modules/${file}`)];
  writeFileSync(join(DIST, 'THIRD-PARTY-NOTICES.txt'), noticesFor(shipped));
}

/** What one build has put in the cache is no use to another. */
function digestOf(names) {
  const hash = createHash('sha256');
  for (const name of names) hash.update(readFileSync(join(DIST, name)));
  return hash.digest('hex');
}

if (process.argv[1] === fileURLToPath(import.meta.url)) await buildProduct();
