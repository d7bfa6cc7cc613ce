/* Calls every function of the header as a C program would, and prints the version and the instruction set. */
#include <assert.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wavelet_ica.h>

enum { ROWS = 2000 };

static int32_t cancel(void *context, const char *stage, double fraction) {
    assert(*stage && fraction == 0);
    return ++*(int *)context;
}

static void refused(const wavelet_ica_samples *samples, const char *options, const char *words) {
    char *model = "";
    assert(wavelet_ica_fit(samples, options, NULL, NULL, &model) == WAVELET_ICA_REFUSED);
    assert(model == NULL && strstr(wavelet_ica_last_error(), words));
}

int main(void) {
    static double x[ROWS][2];
    for (int row = 0; row < ROWS; row++) {
        x[row][0] = rand();
        x[row][1] = x[row][0] + rand();
    }

    wavelet_ica_samples samples = {x, sizeof(double), ROWS, 2, 2, 1};
    char *model, *again;
    assert(*wavelet_ica_last_error() == 0 && *wavelet_ica_instruction_set());
    assert(wavelet_ica_fit(&samples, NULL, NULL, NULL, &model) == WAVELET_ICA_OK);
    assert(strstr(model, "\"converged\": true"));
    assert(wavelet_ica_read(model, (int64_t)strlen(model), &again) == WAVELET_ICA_OK && strcmp(model, again) == 0);
    wavelet_ica_free(again);
    assert(wavelet_ica_read(model, 20, &again) == WAVELET_ICA_REFUSED);
    wavelet_ica_free(again);
    wavelet_ica_free(model);

    int calls = 0;
    assert(wavelet_ica_fit(&samples, "{}", cancel, &calls, &model) == WAVELET_ICA_CANCELLED && calls == 1);
    assert(wavelet_ica_fit(&samples, NULL, NULL, NULL, NULL) == WAVELET_ICA_REFUSED);
    refused(NULL, NULL, "samples");
    refused(&samples, "{\"sead\": 1}", "no option sead");
    refused(&samples, "[", "not a JSON object");
    refused(&samples, "{\"trueMixing\": [[1, 0], [0, 1]]}", "trueMixing");
    samples.value_bytes = 2;
    refused(&samples, NULL, "value_bytes");
    samples.rows = -1;
    refused(&samples, NULL, "-1 rows");
    return printf("%s %s\n", wavelet_ica_version(), wavelet_ica_instruction_set()) < 0;
}
