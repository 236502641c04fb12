// Listening has no end, so it has a worker of its own rather than a place in the queue of jobs.
import { expose } from 'comlink';
import type { Hertz } from '../../morse/timing/ranges.js';
import { ReportingListener, type ListenResult, type ListenSettings } from './listen-result.js';

let reader: ReportingListener | undefined;

const live = {
  start(
    samples: MessagePort,
    sampleRate: Hertz,
    tuning: ListenSettings,
    report: (hearing: ListenResult) => void,
  ): void {
    const started = (reader = new ReportingListener(sampleRate, tuning));
    samples.onmessage = ({ data }: MessageEvent<Float32Array>) => {
      started.listener.push(data);
      if (started.hasNews) report(started.report());
    };
  },
  tune: (pitch?: Hertz): void => reader?.listener.tune(pitch),
  finish: (): ListenResult | undefined => reader?.finish(),
};

export type LiveWorker = typeof live;
expose(live);
