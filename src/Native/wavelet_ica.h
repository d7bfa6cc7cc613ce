/* WaveletIca: independent component analysis. docs/python.md says how to build the libraries.
 *
 * Text is UTF-8 and ends with a zero byte. Options and results are JSON, so that a later release adds members and no
 * functions. Any thread may call any function. A process that has called one must not call again after fork(), and
 * must not unload the library.
 */
#ifndef WAVELET_ICA_H
#define WAVELET_ICA_H

#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* What wavelet_ica_fit and wavelet_ica_read return. Treat any other value as WAVELET_ICA_FAILED. */
enum {
    WAVELET_ICA_OK = 0,
    WAVELET_ICA_REFUSED = 1, /* The data, an option or the model is not acceptable. */
    WAVELET_ICA_CANCELLED = 2,
    WAVELET_ICA_OUT_OF_MEMORY = 3,
    WAVELET_ICA_FAILED = 4 /* A fault of the library. */
};

/* Samples where they lie: a row is a moment and a column is a channel. They are neither changed nor kept. */
typedef struct wavelet_ica_samples {
    const void *values; /* Row 0 of channel 0. */
    int64_t value_bytes; /* 4 for float, 8 for double. */
    int64_t rows;
    int64_t channels;
    int64_t row_step; /* Values, not bytes, from one row to the next: `channels` in C's order, 1 in Fortran's. */
    int64_t channel_step; /* From one channel to the next: 1 in C's order, `rows` in Fortran's. */
} wavelet_ica_samples;

/* Called on the thread that called wavelet_ica_fit: at the start, about 20 times a second, and at the end. `stage` is a
 * few words for people, valid during the call, and `fraction` runs from 0 to 1. Return 0 to go on, or else to cancel.
 */
typedef int32_t (*wavelet_ica_progress)(void *context, const char *stage, double fraction);

/* Finds the sources. Not converging is a result, which the model reports.
 *   options   NULL, or an object with members of IcaOptions (docs/api.md) in camel case: {"components": 3, "seed": 1}.
 *             An unknown member is refused.
 *   progress  NULL, or a function, which is given `context`.
 *   model     Receives the text of a model file (docs/model-file.md), or NULL on failure. Free it.
 */
int32_t wavelet_ica_fit(const wavelet_ica_samples *samples, const char *options, wavelet_ica_progress progress,
                        void *context, char **model);

/* Checks the `length` bytes of a model file of this or any earlier release, and gives it as this release writes it. */
int32_t wavelet_ica_read(const char *file, int64_t length, char **model);

/* Frees a model's text. NULL is allowed. */
void wavelet_ica_free(char *model);

/* The cause and remedy of this thread's latest failure, or "". Valid until its next failure, or its end. */
const char *wavelet_ica_last_error(void);

/* The release, such as "0.1.0". */
const char *wavelet_ica_version(void);

/* The fastest library that this processor and system can run: "avx512", "avx2" or "baseline". Ask
 * libwavelet_ica_baseline, which runs everywhere, before loading libwavelet_ica_NAME. All have the same functions.
 */
const char *wavelet_ica_instruction_set(void);

#ifdef __cplusplus
}
#endif

#endif
