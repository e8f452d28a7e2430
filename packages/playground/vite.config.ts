import { defineConfig } from 'vite';

export default defineConfig({
  // Relative, so that the files work under any path.
  base: './',
  server: { host: '127.0.0.1' },
  // Found late, the worker's dependencies would make the development server reload the page.
  optimizeDeps: { entries: ['index.html', 'src/sources/worker.ts'] },
  // One file, so that no report has to fetch its code. The list of licences leaves a worker out.
  worker: { format: 'iife', rolldownOptions: { output: { comments: { legal: true } } } },
  build: { chunkSizeWarningLimit: 1600, license: { fileName: 'THIRD-PARTY-LICENSES.txt' } },
});
