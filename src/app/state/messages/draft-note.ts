import type { TemplateResult } from 'lit';
import { Store } from '../store.js';
import type { Draft } from './message.js';

/** Something to show with one draft, until that draft is edited or replaced. */
export const draftNote = new Store<{ readonly about: Draft; readonly content: TemplateResult } | undefined>(undefined);
