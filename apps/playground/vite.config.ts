import { defineConfig } from 'vite';

const loopback = { host: '127.0.0.1' };

export default defineConfig({
  // Relative paths let the built files be served from any folder.
  base: './',
  server: loopback,
  preview: loopback,
  // Vite does not look into workers by itself, and would reload the page on finding more to bundle.
  optimizeDeps: { entries: ['index.html', 'src/worker/index.ts'] },
  worker: { format: 'es' },
  build: { chunkSizeWarningLimit: 1500 },
});
