// Switches methods on and off, and sorts tables.
(() => {
  'use strict';

  const boxes = [...document.querySelectorAll('#switches input')];
  const hidden = document.head.appendChild(document.createElement('style'));

  function hideUnchecked() {
    hidden.textContent = boxes.filter((box) => !box.checked)
        .map((box) => `main [data-method~="${box.value}"] { display: none; }`).join('\n');
  }

  function checkAll(checked) {
    boxes.forEach((box) => Object.assign(box, {checked}));
    hideUnchecked();
  }

  // The number that a cell begins with, or null.
  function numberIn(cell) {
    const value = parseFloat(cell.textContent.replace(/^< /, ''));
    return Number.isNaN(value) ? null : value;
  }

  // Cells without a number come last in either direction.
  function compare(a, b, sign) {
    if (!a.classList.contains('n')) {
      return sign * a.textContent.localeCompare(b.textContent, 'en', {numeric: true});
    }
    const [x, y] = [numberIn(a), numberIn(b)];
    return x === null || y === null ? (x === null) - (y === null) : sign * (x - y);
  }

  // Ascending, descending, and back to the report's order. Each part of a table is sorted alone.
  function sortBy(table, heading, parts) {
    const before = heading.getAttribute('aria-sort');
    const order = before === null ? 'ascending' : before === 'ascending' ? 'descending' : null;
    table.querySelectorAll('th').forEach((other) => other.removeAttribute('aria-sort'));
    if (order !== null) {
      heading.setAttribute('aria-sort', order);
    }
    const column = heading.cellIndex;
    const sign = order === 'ascending' ? 1 : -1;
    parts.forEach((rows, i) => {
      const sorted = [...rows];
      if (order !== null) {
        sorted.sort((a, b) => compare(a.cells[column], b.cells[column], sign));
      }
      table.tBodies[i].append(...sorted);
    });
  }

  function makeSortable(table) {
    const parts = [...table.tBodies].map((body) => [...body.rows]);
    for (const heading of table.querySelectorAll('th')) {
      heading.tabIndex = 0;
      heading.addEventListener('click', () => sortBy(table, heading, parts));
      heading.addEventListener('keydown', (event) => event.key === 'Enter' && heading.click());
    }
  }

  document.getElementById('switches').addEventListener('change', hideUnchecked);
  document.getElementById('show-all').addEventListener('click', () => checkAll(true));
  document.getElementById('show-none').addEventListener('click', () => checkAll(false));
  document.querySelectorAll('table:not(.fixed)').forEach(makeSortable);
  hideUnchecked();
})();
