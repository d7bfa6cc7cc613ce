# JADE or extended Infomax from R's ica package, or SOBI from its JADE package, on a batch of problems, untimed.
# Usage: ica.R jade|infomax|sobiLAGS INPUT OUTPUT. See Batch.cs.
arguments <- commandArgs(trailingOnly = TRUE)
problems <- file(arguments[2], "rb")
answers <- file(arguments[3], "wb")
sobi <- startsWith(arguments[1], "sobi")
invisible(loadNamespace(if (sobi) "JADE" else "ica"))
method <- if (sobi) {
  function(x, d) JADE::SOBI(x, k = as.integer(substring(arguments[1], 5)), maxiter = 1000)
} else if (arguments[1] == "jade") {
  ica::icajade
} else {
  function(x, d) ica::icaimax(x, d, fun = "ext")
}

while (length(shape <- readBin(problems, "double", 2)) > 0) {
  samples <- matrix(readBin(problems, "double", prod(shape)), shape[1], shape[2], byrow = TRUE)
  unmixing <- tryCatch(method(samples, shape[2])$W, error = function(failure) matrix(NaN, shape[2], shape[2]))
  writeBin(c(NaN, NaN, t(unmixing)), answers)
}

close(answers)
