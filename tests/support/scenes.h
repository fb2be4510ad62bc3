/* Pictures on which the encoders are tested and measured. Each fills the whole canvas. */
#ifndef ICELCD_SCENES_H
#define ICELCD_SCENES_H

#include "host/include/icelcd.h"

enum { SCENE_FPS = 30 };

typedef void scene_drawer(struct icelcd *lcd, int frame);

/* Two discs and a box that cross the screen and each other. */
scene_drawer scene_shapes;

/* The sum of four sine waves, in grey. It is over half dark where the sum is positive. */
scene_drawer scene_plasma;

/* Travelling curves nearly as high as the screen: a quick thin one, and a slow thicker one. */
scene_drawer scene_sine;
scene_drawer scene_curve;

/* Every dot at random: the hardest work. */
scene_drawer scene_noise;

/* Stills: a shaded ball beside a ramp, the word "Grey" in large letters, and an even half grey. */
scene_drawer scene_ball;
scene_drawer scene_word;
scene_drawer scene_even;

#endif
