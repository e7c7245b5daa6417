# Moves each line "FROM TO LATITUDE LONGITUDE" of the input with sf_project, which calls PROJ itself.
suppressMessages(library(sf))
for (words in strsplit(readLines("stdin"), " ")) {
  point <- matrix(as.numeric(words[c(4, 3)]), 1)
  moved <- try(sf_project(words[1], words[2], point))
  cat(if (inherits(moved, "try-error")) "failed" else sprintf("%.12f", rev(moved)), "\n")
}
