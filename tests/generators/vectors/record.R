# Vectors from R's MRG32k3a, with its streams, and R's Wichmann-Hill.
line <- function(ours, state, skip = 1000) {
  assign(".Random.seed", state, envir = globalenv())
  values <- sprintf("%.17g", tail(runif(skip + 4), 4))
  writeLines(paste(ours, "| uniforms |", skip, "|", paste(values, collapse = " ")))
}
state <- function(kind, words) {
  set.seed(1, kind = kind)
  c(.Random.seed[1], as.integer(words))
}
stream <- parallel::nextRNGStream
substream <- parallel::nextRNGSubStream

start <- state("L'Ecuyer-CMRG", rep(12345, 6))
line("MRG32k3a(12345)", start)
line("MRG32k3a([1, 2, 3, 4, 5, 6])", state("L'Ecuyer-CMRG", 1:6))
line("MRG32k3a(stream=1)", stream(start))
line("MRG32k3a(substream=1)", substream(start))
line("MRG32k3a(stream=2, substream=1)", substream(stream(stream(start))))
line("MRG32k3a().spawn(2)[1]", stream(stream(start)))
line("MRG32k3a().spawn(1)[0].spawn(2)[1]", substream(substream(stream(start))))
line("WichmannHill((1, 2, 3))", state("Wichmann-Hill", 1:3))
line("WichmannHill((30268, 30306, 30322))", state("Wichmann-Hill", c(30268, 30306, 30322)))
