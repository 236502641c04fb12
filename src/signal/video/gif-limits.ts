/** A GIF is held in memory whole. A video is read in pieces, and so may have any size. */
export const GIF_LIMITS = { megabytes: 100, megapixels: 16 };
