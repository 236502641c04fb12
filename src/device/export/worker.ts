import { expose } from 'comlink';
import { makeAudioFile, makeLessonFile } from './audio-files.js';

const jobs = { makeAudioFile, makeLessonFile };

export type ExportJobs = typeof jobs;

expose(jobs);
