// The system's share sheet posts to the service worker, which leaves the file here for the page to collect.

const INBOX = 'sidetone-share-inbox';
const KEY = './shared-file';

/** Keeps what was shared, and returns the fragment that opens it. */
export async function receiveShare(form: FormData): Promise<string> {
  const file = form.getAll('file').find((part) => part instanceof File && part.name !== '');
  if (!(file instanceof File)) {
    const text = ['text', 'url', 'title'].map((name) => form.get(name)).find(Boolean);
    return typeof text === 'string' ? new URLSearchParams({ text }).toString() : '';
  }
  const inbox = await caches.open(INBOX);
  await inbox.put(KEY, new Response(file, { headers: { 'file-name': encodeURIComponent(file.name) } }));
  return 'shared';
}

export async function collectSharedFile(): Promise<File> {
  const response = await (await caches.open(INBOX)).match(KEY);
  if (!response) throw new Error('The shared file did not arrive. Storage may be full; try Open instead.');
  const file = new File([await response.blob()], decodeURIComponent(response.headers.get('file-name') ?? 'file'));
  await caches.delete(INBOX);
  return file;
}
