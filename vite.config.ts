import { defineConfig } from 'vite';
import { basemapAsset } from './client/build/basemap-asset.js';

export default defineConfig({
  root: 'client',
  // Relative addresses let the page run under any sub-path.
  base: './',
  plugins: [basemapAsset()],
  build: {
    outDir: '../dist/client',
    emptyOutDir: true,
    modulePreload: { polyfill: false },
    chunkSizeWarningLimit: 800,
    // Cutting the basemap is most of the build, as it should be.
    rolldownOptions: { checks: { pluginTimings: false } },
  },
  // The browser's own Host header is kept, so that the server sees writes as same-origin.
  server: { proxy: { '/api': { target: 'http://127.0.0.1:8080', changeOrigin: false } } },
});
