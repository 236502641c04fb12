import { MediaPlayer } from '../../../../device/audio/media-player.js';
import { loadVoice, wavOf } from '../../../../device/audio/spoken-audio.js';
import { generateItems } from '../../../../practice/hands-free/items.js';
import { phrasesIn, type Clips } from '../../../../practice/hands-free/mix.js';
import { writeScript, type LessonScript, type LessonOptions } from '../../../../practice/hands-free/script.js';
import { phrasesFor } from '../../../../practice/hands-free/speech.js';
import { attempt, dismissProblem, notify } from '../../../state/notices.js';
import { practiceSettings } from '../../../state/practice/practice-settings.js';
import { coursePosition, beginLesson } from '../../../state/practice/course-position.js';
import { listRounds } from '../../../state/practice/stored-rounds.js';
import { samplePlayer } from '../../../state/sample-player.js';
import { settings } from '../../../state/messages/current-settings.js';
import { speedAndPitchOf } from '../../../state/settings/speed-and-pitch.js';
import { DRILL_NAMES, lessonTitle } from '../names.js';

export const NOTHING_TO_SAY = 'The voice knows only A to Z, digits, signs and prosigns. Choose some under Options.';

interface PreparedLesson {
  readonly script: LessonScript;
  readonly clips: Clips;
}

/** One hands-free lesson. It is made when it is first wanted, and lasts until it is stopped or its options change. */
class SpokenLesson {
  readonly player = new MediaPlayer('Hands-free lesson', () => attempt(this.play()));
  /** The script of the lesson that the player has loaded. */
  script: LessonScript | undefined;
  #making: { readonly optionsKey: string; readonly made: Promise<PreparedLesson>; isDownloaded?: boolean } | undefined;

  constructor() {
    this.player.addEventListener('end', () => {
      this.discard();
      notify('That was the whole lesson. Play makes a new one.');
    });
  }

  connect(signal: AbortSignal): void {
    const check = (): void => {
      if (this.#making && this.#making.optionsKey !== currentOptionsKey()) this.discard();
      attempt(this.player.setVolume(settings.value.volume));
    };
    check();
    for (const store of [practiceSettings, settings]) store.subscribe(check, signal);
    samplePlayer.addEventListener('change', () => samplePlayer.state === 'playing' && this.player.pause(), { signal });
    addEventListener('rescue', () => this.player.pause(), { signal });
    this.player.connect(signal);
  }

  /** Makes a file of the current lesson. If there is none, or it has been downloaded already, a new lesson is used. */
  async makeFile<T>(encode: (lesson: PreparedLesson) => Promise<T>): Promise<T> {
    beginLesson();
    const playing = this.#making?.isDownloaded ? undefined : this.#making;
    const file = await encode(await (playing?.made ?? makeLesson()));
    if (playing) playing.isDownloaded = true;
    return file;
  }

  /** Call this from a user's gesture. */
  play(): Promise<void> {
    dismissProblem();
    return this.player.play(async () => {
      const { script, clips } = await this.#make();
      this.script = script;
      const title = `${lessonTitle()}: ${DRILL_NAMES[practiceSettings.value.spokenDrill]}`;
      return {
        render: (volume) => wavOf(script, clips, volume),
        title,
        chapters: script.turns.map(({ start }) => start),
      };
    });
  }

  discard(): void {
    this.#making = this.script = undefined;
    this.player.stop();
  }

  #make(): Promise<PreparedLesson> {
    beginLesson();
    const making = (this.#making ??= { optionsKey: currentOptionsKey(), made: makeLesson() });
    making.made.catch(() => this.#making === making && (this.#making = undefined));
    return making.made;
  }
}

/** The lesson's letters that the voice can name. */
export function spokenLetters(): string[] {
  return coursePosition().letters.filter((letter) => phrasesFor(letter, false));
}

function lessonOptions(): LessonOptions {
  const { minutes, thinkTime, races, speaksFirst, usesNames } = practiceSettings.value;
  const speedAndPitch = speedAndPitchOf({ ...practiceSettings.value, pitch: settings.value.pitch });
  return { ...speedAndPitch, minutes, thinkTime, races, speaksFirst, usesNames };
}

function currentOptionsKey(): string {
  return JSON.stringify([lessonOptions(), practiceSettings.value.spokenDrill, coursePosition().letters]);
}

async function makeLesson(): Promise<PreparedLesson> {
  const [letters, { newLetters }, chosen] = [spokenLetters(), coursePosition(), lessonOptions()];
  const { spokenDrill } = practiceSettings.value;
  if (letters.length === 0) throw new Error(NOTHING_TO_SAY);
  // If the results cannot be read, the lesson is made without them.
  const [voice, history] = await Promise.all([loadVoice(), listRounds().catch(() => [])]);
  const script = writeScript(
    generateItems({ letters, newLetters, history }, spokenDrill, Math.random),
    chosen,
    (phrase) => voice.lengthOf(phrase),
  );
  return { script, clips: await voice.clipsOf(phrasesIn(script)) };
}

export const spokenLesson = new SpokenLesson();
