/** The rules behind two figures of Cohen-Sygal and Wintner's xfst2fsa paper (2005). */

/** Karttunen's published construction makes the empty language of this one. */
export const FIGURE_2 = "a -> b || _ ?";

/** The published construction gives this one several paths for each output. */
export const FIGURE_3 = "a -> b || c _ d";
