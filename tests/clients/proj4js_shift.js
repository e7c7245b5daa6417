// proj4js_shift.js GRID: moves each line "LATITUDE LONGITUDE" of its input from Hayford's ellipsoid
// to WGS 84, by an NTv2 grid.
const fs = require('fs');
const proj4 = require('proj4');

proj4.nadgrid('grid', new Uint8Array(fs.readFileSync(process.argv[2])).buffer);
const shift = proj4('+proj=longlat +ellps=intl +nadgrids=grid', 'WGS84');
for (const line of fs.readFileSync(0, 'utf8').trim().split('\n')) {
    const [latitude, longitude] = line.split(' ').map(Number);
    const [x, y] = shift.forward([longitude, latitude]);
    console.log(y, x, 0);
}
