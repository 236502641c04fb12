/**
 * The trainer's words that sound like another English word, a letter or a digit, in British or American speech. Saying
 * one of these does not tell the learner what was sent.
 */
export const HOMOPHONES: ReadonlySet<string> = new Set(
  `
  AIR ALL AN ARE BAND BE BLUE BUT BY CALL CHECK DO EARN ERE FEW FIVE FOR HEAR HERE HI HIGH IN ITS JAM JEWEL KEY LAW LIGHT
  MARK MAZE MEAN MEET METAL MORE MUSE NEW NIGHT NO NOT NUN ONE OR OUR PAST PEAK PRIZE RAIN READ REAL RED REEK REST RUE
  RUSE SAW SEA SEE SEEK SEEM SEEN SENSE SEVEN SIGN SIX SIZE SLOW SO STEP STORY SUM SUN SURE TEA TEAM TEN THE THREE TIME TO TOO TURN TWO USE
  VERY WAIT WALK WAR WAVE WAY WE WEEK WET WILL WIND WORD WORLD YOU ZERO
`
    .trim()
    .split(/\s+/),
);
