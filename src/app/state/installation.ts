import { watchInstallOffer, type InstallOffer } from '../../device/install/install-offer.js';
import { Store } from './store.js';

export const installOffer = new Store<InstallOffer>(undefined);
export const offlineState = new Store<'preparing' | 'ready' | 'failed' | 'unsupported'>('preparing');
/** Present while a newer build waits. It reloads the page. */
export const pendingUpdate = new Store<(() => void) | undefined>(undefined);

watchInstallOffer((offer) => installOffer.set(offer));
