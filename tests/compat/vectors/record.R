# Records what R gives: Rscript record.R > r.tsv
# Each call is written so that it reads the same in R and in Python.
# Calls joined by ";" share one stream. N is the length of a long run.
arguments <- commandArgs(trailingOnly = TRUE)
N <- if (length(arguments)) as.numeric(arguments[1]) else 1500

record <- function(calls, seed = 1, kind = "Rejection") {
  for (call in calls) {
    suppressWarnings(set.seed(seed, sample.kind = kind))
    x <- as.numeric(unlist(lapply(parse(text = call), eval)))
    # Any wrong value moves the weighted sum, and any extra draw moves the next uniform.
    numbers <- c(length(x), sum(x * (seq_along(x) %% 7 + 1)), runif(1), head(x, 3))
    cat(seed, kind, N, call, paste(sprintf("%.17g", numbers), collapse = " "), sep = "\t")
    cat("\n")
  }
}

cat("#", R.version.string, "\n")
for (seed in c(0, 1, 361, -1, 2147483647, -2147483647, 1.9, -1.9)) record("runif(700)", seed)
record(c("runif(N, 2, 6)", "runif(5, min=3, max=3)",
         "runif(7, c(0, 5, 2), c(5, 9))", "runif(2.9)", "runif(c(8, 8, 8))", "runif(0)",
         "rnorm(N)", "rnorm(N, mean=10, sd=3)", "rnorm(9, c(1, 2), c(1, 0, 3))",
         "rexp(N)", "rexp(N, rate=0.3)", "rexp(5, c(1, 10))"))
record(sprintf("rgamma(N, %s)", c(0, 0.001, 0.3, 0.999, 1, 1.5, 3.686, 3.7, 13.022, 13.1, 250, 1e7)))
record(c("rgamma(N, 3, 7)", "rgamma(N, shape=3, scale=5)", "rgamma(4, 2, scale=0)",
         "rgamma(N, c(0.5, 2, 20), rate=c(1, 4))"))
record(sprintf("rpois(N, %s)", c(0, 1e-9, 0.5, 4, 9.999, 10, 10.5, 17, 100, 604800, 3e9, 1e14)))
record("rpois(N, c(2, 30, 7, 7, 11))")
record(sprintf("rbinom(N, %s)", c("0, 0.5", "7, 0", "7, 1", "1, 0.5", "4, 0.6", "59, 0.5", "60, 0.5",
                               "100, 0.31", "100, 0.75", "300, 0.5", "1459, 0.4", "10000, 0.997",
                               "1e6, 2.9e-5", "1e6, 0.9", "2e9, 1e-8", "1e8, 0.3", "2e9, 0.5",
                               "c(5, 500), c(0.2, 0.5, 0.9)")))
record(sprintf("rbinom(N / 50, %s)", c("2147483647, 0.5", "5e10, 5e-17", "5e10, 1e-10", "1e12, 0.7")))
record(sprintf("rgeom(N, %s)", c(1, 0.8, 0.05, 1e-7)))
record(sprintf("rnbinom(N, %s)", c("3, 0.4", "size=0.5, prob=0.01", "20, 0.3", "3, 1", "2.5, mu=4",
                                "size=50, mu=1000", "3, mu=0")))

for (kind in c("Rejection", "Rounding")) {
  record(kind = kind, c(
    "sample(10)", "sample(1)", "sample(N)", "sample(10, 0)", "sample(10, 1)", "sample(10, 3.7)",
    "sample(c(5))", "sample(2.5, 30, TRUE)", "sample(4.9)",
    "sample(c(0.5))", "sample(c(-3))", "sample(c(10, 20, 30, 40), 2)",
    sprintf("sample(%s, N, replace=TRUE)", c(1, 6, 8, 32768, 32769, 65536, 65537, "2147483647",
                                          "2147483648", "2147483649", "4294967296", "4e15")),
    sprintf("sample(%s, 4 * N)", c("1e7", "10000001", "3e9")),
    "sample(3, N, TRUE, c(0.3, 0.2, 0.5))", "sample(4, N, TRUE, prob=c(0, 7, 3, 0))",
    "sample(5, prob=c(1, 2, 3, 4, 5))", "sample(5, 1, prob=c(1, 2, 3, 4, 5))",
    "sample(4, 2, prob=c(0, 7, 3, 0))",
    sprintf("sample(%d, N, TRUE, rep(c(1, 1, 1), %d))", c(6, 198, 201), c(2, 66, 67)),
    sprintf("sample(%d, N, TRUE, rep(c(3, 1, 0, 3, 9), %d))", c(35, 250, 255, 1000), c(7, 50, 51, 200)),
    sprintf("sample(300, %d, prob=rep(c(3, 1, 2), 100))", c(1, 2, 300)),
    paste("runif(2); rnorm(3); rgamma(9, 2); rpois(9, 3); sample(7); rpois(9, 40); rexp(4)",
          "rbinom(9, 200, 0.4); rgamma(9, 0.2); rbinom(9, 9, 0.4); rgeom(5, 0.1); rpois(9, 3)",
          "rnbinom(5, 2, 0.2); sample(9, 4, TRUE); rnorm(1)", sep = "; ")
  ))
}
