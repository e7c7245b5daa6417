// Puts in a report's title whether its map has many labels, how many of them overprint another, and
// how many tables are wider than the page.
const boxes = [...document.querySelectorAll('svg text')].map(text => text.getBBox());
const meet = (a, b) => a !== b && a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
const wide = [...document.querySelectorAll('table')].filter(table => table.offsetWidth > document.body.offsetWidth);
document.title = [boxes.length > 50, boxes.filter(a => boxes.some(b => meet(a, b))).length, wide.length];
