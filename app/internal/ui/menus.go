package ui

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"

	"covertlab/engine"
)

// menus turns the commands into Fyne's menus.
type menus struct {
	w *Window
	// shown describes the menus as last built, since building them is slow.
	shown string
}

func newMenus(w *Window) *menus {
	m := &menus{w: w}
	redo := &fyne.ShortcutRedo{}
	w.native.Canvas().AddShortcut(redo, func(fyne.Shortcut) { m.perform(command{shortcut: redo, run: w.redo}) })
	return m
}

func (m *menus) update() {
	if m.w.doc.InGesture() {
		return
	}
	var menus []*fyne.Menu
	var description strings.Builder
	for _, c := range m.w.commands() {
		menus = append(menus, m.menu(c.label, c.children, &description))
	}
	fmt.Fprint(&description, m.w.settings.Get().Recent)
	if description.String() != m.shown {
		m.shown = description.String()
		m.w.native.SetMainMenu(fyne.NewMainMenu(menus...))
	}
}

func (m *menus) context(at engine.Point) *fyne.Menu {
	return m.menu("", m.w.contextCommands(at), &strings.Builder{})
}

func (m *menus) menu(label string, commands []command, description *strings.Builder) *fyne.Menu {
	menu := fyne.NewMenu(label)
	for _, c := range commands {
		item := &fyne.MenuItem{
			Label: c.label, Shortcut: c.shortcut, IsSeparator: c.label == "", IsQuit: c.label == quitLabel,
			Disabled: c.enabled != nil && !c.enabled(), Checked: c.checked != nil && c.checked(),
		}
		fmt.Fprintln(description, item.Label, item.Disabled, item.Checked)
		if c.run != nil {
			item.Action = func() { m.perform(c) }
		}
		if len(c.children) > 0 {
			item.ChildMenu = m.menu("", c.children, description)
		}
		menu.Items = append(menu.Items, item)
	}
	return menu
}

// perform runs a command. Fyne gives a shortcut to the menu before anything
// else, even to a disabled item or from behind a dialog.
func (m *menus) perform(c command) {
	if m.passToEntry(c.shortcut) || m.w.topModal() != nil {
		return
	}
	m.w.commitTyping()
	if c.enabled == nil || c.enabled() {
		c.run()
	}
}

// passToEntry gives a focused entry the shortcuts that edit text. Undo goes to
// it only while it holds text that the scenario has not taken.
func (m *menus) passToEntry(shortcut fyne.Shortcut) bool {
	focused, isEntry := m.w.native.Canvas().Focused().(interface {
		typist
		fyne.Shortcutable
	})
	if !isEntry {
		return false
	}
	switch shortcut.(type) {
	case *fyne.ShortcutPaste:
		shortcut = &fyne.ShortcutPaste{Clipboard: m.w.app.Clipboard()}
	case *fyne.ShortcutSelectAll:
	case *fyne.ShortcutUndo:
		if !focused.Typing() {
			return false
		}
	default:
		return false
	}
	focused.TypedShortcut(shortcut)
	return true
}
