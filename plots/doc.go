// Package plots turns numbers into figures, for the screen and for print.
//
// A Figure is plain data. Render draws it for a pane of the window, and Export
// as PNG, SVG, PDF or EPS. All of them go through one layout and one drawing
// path, on the canvases of gonum/plot, so a preview is what gets saved.
package plots
