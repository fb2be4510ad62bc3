/* Where each position on the glass lies in DDRAM, of which a controller has 80 bytes. */
#ifndef ICELCD_GEOMETRY_H
#define ICELCD_GEOMETRY_H

#include "host/shared/failure.h"

enum {
    DDRAM_CELLS = 80,
    GEOMETRY_MAX_HALVES = 2,
    GEOMETRY_MAX_CELLS = GEOMETRY_MAX_HALVES * DDRAM_CELLS,
    GEOMETRY_MAX_ROWS = 4,
    GEOMETRY_MAX_COLUMNS = 80,
    GEOMETRY_FIRST_RELEASE_CODES = 10, /* the sizes that release 1.0 knows have the lowest codes */
    GEOMETRY_USUAL_CODES = 11,
};

struct geometry {
    char name[16];
    int rows; /* 0 if there is no such size */
    int columns;
    bool two_line; /* the controller's addressing mode, not the number of rows */
    int halves;    /* controllers: a 40x4 has one for rows 0 and 1, and one for rows 2 and 3 */
};

/* A size's code fits a byte, and 0 is the default. Boards store codes, so none may change. */
struct geometry geometry_of(uint32_t code);
enum icelcd_status geometry_parse(const char *text, uint32_t *code, struct failure *failure);

/* A cell's index counts DDRAM without the gap between its lines, and the second half's from 80. */
size_t geometry_index(const struct geometry *geometry, int row, int column);
size_t geometry_cells(const struct geometry *geometry);
uint8_t geometry_address(const struct geometry *geometry, size_t index);
int geometry_line_cells(const struct geometry *geometry);

/* The second half's addresses have 0x80 added. */
bool geometry_index_of_address(const struct geometry *geometry, int address, size_t *index);

#endif
