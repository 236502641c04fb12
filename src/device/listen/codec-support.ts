/** The codec of a sound track. */
export interface TrackCodec {
  /** As people know it, such as "AC-3". */
  readonly name: string;
  /** As in the `codecs` parameter of a media type, such as "mp4a.40.2". */
  readonly id: string;
  /** Whether WebCodecs claims to decode it. */
  readonly hasDecoder: boolean;
}

const CONTAINERS = ['audio/mp4', 'audio/webm', 'audio/ogg', 'audio/mpeg'];

/** Whether neither WebCodecs nor a media element claims the codec. Call it in the page. */
export function lacksCodec({ id, hasDecoder }: TrackCodec): boolean {
  const audio = new Audio();
  return !hasDecoder && CONTAINERS.every((type) => audio.canPlayType(`${type}; codecs="${id}"`) === '');
}
