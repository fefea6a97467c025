// Package widgets holds the Fyne widgets of the CovertLab window. They show
// values and report edits, and know nothing of files or solvers.
package widgets
