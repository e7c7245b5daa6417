#!/usr/bin/env bash
# Prints data/outline.inc, from the Natural Earth map in Debian's qgis-common. Needs GDAL.
# With --land, it prints web/page/brazil.path instead.
set -euo pipefail
map=/usr/share/qgis/resources/data/world_map.gpkg
if [ "${1:-}" = --land ]; then
    echo "Brazil's mainland as an SVG path, from Natural Earth (public domain). scripts/outline.sh --land makes it."
    ogrinfo -q $map -dialect sqlite -sql "SELECT ST_AsText(ST_ExteriorRing(ST_Simplify(ST_Buffer(geom, 0.1), 0.12))) AS ring
        FROM (SELECT ST_Intersection(ST_Simplify(geom, 0.02), BuildMbr(-75, -35, -34, 6, 4326)) AS geom FROM countries WHERE name = 'Brazil')" |
        grep -oE -- '-[0-9.]+ -?[0-9.]+' |
        awk '{ printf "%s%.1f %.1f%s", NR == 1 ? "M" : "", $1, -$2, NR % 10 ? " " : "\n" } END { print "z" }'
    exit
fi

# The land is widened by 0.12 degree before it is simplified by 0.08, so that none of it is cut off.
# The sea is 3.6 degrees around its hull, between the lines that leave Chui at 128 and Oiapoque at 41.5
# degrees. The line between those two passes over Brazil's own land.
query="
WITH land(g) AS (SELECT ST_Simplify(geom, 0.005) FROM countries WHERE name = 'Brazil'),
rocks(g) AS (SELECT ST_GeomFromText('MULTIPOINT(-29.35 0.92, -28.85 -20.5, -32.42 -3.85)', 4326)),
atlantic(g) AS (SELECT ST_GeomFromText(
    'POLYGON((-53.37 -33.74, -44 -39.9, -20 -40, -20 10, -46.7 10, -51.6 4.5, -52 2, -52 -30, -53.37 -33.74))', 4326)),
whole(g) AS (SELECT ST_Union(ST_Buffer(land.g, 0.12),
                             ST_Intersection(ST_Buffer(ST_ConvexHull(ST_Union(land.g, rocks.g)), 3.6), atlantic.g))
             FROM land, rocks, atlantic)
SELECT ST_AsText(ST_ExteriorRing(ST_SimplifyPreserveTopology(g, 0.08))) AS ring FROM whole"

cat <<'END'
/* A coarse outline of Brazil and its waters: longitude and latitude. scripts/outline.sh makes it.
 * The land is Natural Earth's (1:10m, Admin 0, version 4.1.0; public domain), widened by about 13 km.
 * The sea reaches 400 km or more from the coast and the islands. It is no legal boundary. */
END
ogrinfo -q $map -dialect sqlite -sql "$query" |
    grep -oE -- '-[0-9.]+ -?[0-9.]+' |
    awk '{ printf "{%.2f, %.2f},%s", $1, $2, NR % 6 ? " " : "\n" } END { print "" }' | sed 's/ $//'
