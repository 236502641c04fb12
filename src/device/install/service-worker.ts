/// <reference lib="webworker" />
import { clientsClaim } from 'workbox-core';
import { cleanupOutdatedCaches, precacheAndRoute } from 'workbox-precaching';
import { receiveShare } from './share-inbox.js';

declare const self: ServiceWorkerGlobalScope;

precacheAndRoute(self.__WB_MANIFEST, { ignoreURLParametersMatching: [/./] });
cleanupOutdatedCaches();
clientsClaim();

// A new build waits until the user agrees to reload.
self.addEventListener('message', ({ data }: { data?: { type?: string } }) => {
  if (data?.type === 'SKIP_WAITING') void self.skipWaiting();
});

self.addEventListener('fetch', (event) => {
  const { scope } = self.registration;
  if (event.request.method !== 'POST' || event.request.url !== `${scope}share`) return;
  // If the file cannot be kept, the page finds the inbox empty and says so.
  const fragment = event.request
    .formData()
    .then(receiveShare)
    .catch(() => 'shared');
  event.respondWith(fragment.then((hash) => Response.redirect(`${scope}#${hash}`, 303)));
});
