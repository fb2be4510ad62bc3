/* A spectrum analyser with falling peaks, listening to a built-in tune. */
#include "demo.h"

#include <math.h>

enum { HARMONICS = 4, RINGING_NOTES = 6, PEAK_SAMPLES = 24 };

#define TUNE_SECONDS 4.8

static const double octaves_shown = 6;

/* Semitones above the lowest band: a bass note, then an arpeggio. */
static const int tune[] = {3, 34, 22, 46, 10, 39, 27, 51, 6, 42, 18, 49, 1, 37, 25, 44};

/* From 0 to about 1. Each note's harmonics swell quickly and die away. */
static double loudness(double octave, double seconds)
{
    const int note_count = sizeof tune / sizeof *tune;
    const double note_seconds = TUNE_SECONDS / note_count;
    const double beats = fmod(seconds / note_seconds + note_count, note_count);
    double power = 0;

    for (int ago = 0; ago < RINGING_NOTES; ago++) {
        const double age = (fmod(beats, 1) + ago) * note_seconds;
        const double pitch = tune[((int)beats - ago + note_count) % note_count] / 12.0;
        const double envelope = fmin(1, age / 0.1) * exp(-3.5 * age);

        for (int harmonic = 1; harmonic <= HARMONICS; harmonic++)
            power += envelope / harmonic * exp(-pow((octave - pitch - log2(harmonic)) / 0.4, 2));
    }
    return sqrt(power);
}

static double falling_peak(double octave, double seconds)
{
    double peak = 0;

    for (int sample = 0; sample < PEAK_SAMPLES; sample++) {
        const double age = sample * 0.05;

        peak = fmax(peak, loudness(octave, seconds - age) - 0.7 * age * age);
    }
    return peak;
}

static void draw(struct icelcd *lcd, double seconds)
{
    const int rows = icelcd_rows(lcd);
    const int height_dots = icelcd_canvas_height_dots(lcd);

    for (int column = 0; column < icelcd_columns(lcd); column++) {
        const double octave = octaves_shown * column / icelcd_columns(lcd);
        const int level_dots = 1 + (int)(loudness(octave, seconds) * 0.9 * height_dots);
        const int peak_dots = 2 + (int)(falling_peak(octave, seconds) * 0.9 * height_dots);
        const int peak_cell = peak_dots / ICELCD_CELL_HEIGHT_DOTS;

        icelcd_vbar(lcd, 0, column, rows, level_dots);
        /* The bars need every glyph, so the ROM's own lines mark the peaks. */
        if (peak_cell < rows && peak_cell * ICELCD_CELL_HEIGHT_DOTS >= level_dots)
            icelcd_print(lcd, rows - 1 - peak_cell, column,
                         peak_dots % ICELCD_CELL_HEIGHT_DOTS < 4 ? "_" : "-");
    }
}

const struct demo demo_spectrum = {"spectrum", "the spectrum of a built-in tune", draw,
                                   TUNE_SECONDS, NULL};
