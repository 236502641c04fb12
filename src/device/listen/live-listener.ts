import type { Hertz } from '../../morse/timing/ranges.js';
import { ReportingListener, type ListenResult, type ListenSettings } from './listen-result.js';

let reader: ReportingListener | undefined;

/** The worker's side of decoding the microphone. */
export const liveListener = {
  start(
    samples: MessagePort,
    sampleRate: Hertz,
    settings: ListenSettings,
    report: (result: ListenResult) => void,
  ): void {
    const started = (reader = new ReportingListener(sampleRate, settings));
    samples.onmessage = ({ data }: MessageEvent<Float32Array>) => {
      started.listener.push(data);
      if (started.hasNewSpectra) report(started.report());
    };
  },
  tune: (pitch?: Hertz): void => reader?.listener.tune(pitch),
  finish: (): ListenResult | undefined => reader?.finish(),
};

export type LiveListener = typeof liveListener;
