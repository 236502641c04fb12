// These come to life just after first paint, in the room that is kept for them.
import '../../state/messages/morse-reading.js';
import './draft-notes.js';
import './message-actions.js';
import './morse-box.js';
import './morse-pad.js';
