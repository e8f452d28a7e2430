import { defineConfig } from 'vite';

export default defineConfig({
  // Relative, so that the files work under any path.
  base: './',
  server: { host: '127.0.0.1' },
  build: { chunkSizeWarningLimit: 1200, license: { fileName: 'THIRD-PARTY-LICENSES.txt' } },
});
