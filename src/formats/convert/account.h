/* What became of a file's content, counted in the same way for every format. */
#ifndef SGB_CONVERT_ACCOUNT_H
#define SGB_CONVERT_ACCOUNT_H

#include <stddef.h>

/* Rows of a table or workbook, or features of a vector file. A raster counts as one. */
struct account {
    size_t converted, rejected;
};

#endif
