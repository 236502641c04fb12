// Each instance of this worker either does one job or decodes the microphone.
import { expose } from 'comlink';
import { liveListener } from './live-listener.js';
import { inspectRecording, readExcerpt, readRecording } from './read-recording.js';

const jobs = { inspectRecording, readRecording, readExcerpt };

export type ListenJobs = typeof jobs;

expose({ ...jobs, ...liveListener });
