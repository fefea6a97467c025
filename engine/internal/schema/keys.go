// Package schema knows the keys of a scenario and the layout of its file, but
// nothing of their values. Every fault is a *textfile.Error.
package schema

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"covertlab/internal/textfile"
	"covertlab/internal/typed"
)

// Every is the index of an address that has no number.
const Every = -1

// List is a kind of node of which a scenario has several. Each has a section of
// its own in the file.
type List struct {
	Section, Singular string
	Most              int
	// Short is set if the first node is always there, and goes by Singular alone.
	Short bool
}

// Key is a row of the caller's table of fields.
type Key struct {
	// Name is the dotted key, without a node's number.
	Name string
	// List is set if each of its nodes has the key.
	List *List
	// Required is set if a file must state it.
	Required bool
}

// Address is a key of one node of its list, or of Every node.
type Address struct {
	Key
	Index int
}

// Schema holds the keys in the order of the file.
type Schema struct {
	keys   []Key
	byName map[string]Key
	lists  []*List
	// listIn holds each list by its section, and shortListIn the Short ones by either form.
	listIn, shortListIn map[string]*List
	// sections leaves out the nameless top of the file.
	sections []string
}

// New needs the keys of a section to stand together.
func New(keys []Key) *Schema {
	s := &Schema{keys: keys, byName: map[string]Key{}, listIn: map[string]*List{}, shortListIn: map[string]*List{}}
	for _, key := range keys {
		s.byName[key.Name] = key
		if section, _ := Split(key.Name); section != "" && !slices.Contains(s.sections, section) {
			s.sections = append(s.sections, section)
		}
		if key.List != nil && !slices.Contains(s.lists, key.List) {
			s.lists = append(s.lists, key.List)
		}
	}
	for _, l := range s.lists {
		if s.listIn[l.Section] = l; l.Short {
			s.sections = append(s.sections, l.Section)
			s.shortListIn[l.Section], s.shortListIn[l.Singular] = l, l
		}
	}
	return s
}

// Node returns the first part of the keys of a node, such as "receivers.2".
func (l *List) Node(index int) string {
	switch {
	case index == Every:
		return l.Section
	case index == 0 && l.Short:
		return l.Singular
	}
	return l.Section + "." + strconv.Itoa(index+1)
}

// CheckCount refuses a list with no node or too many.
func (l *List) CheckCount(count int) error {
	switch {
	case count == 0:
		return fault(l.Section, "there is no %s; a scenario needs 1 to %d", l.Singular, l.Most)
	case count > l.Most:
		return fault(l.Section, "%d %s are outside the range 1 to %d", count, l.Section, l.Most)
	}
	return nil
}

// String returns the address as users write it.
func (a Address) String() string {
	if a.List == nil {
		return a.Name
	}
	_, leaf := Split(a.Name)
	return a.List.Node(a.Index) + "." + leaf
}

// Parse reads a key in any letter case, with or without a node's number. The
// error for an unknown key suggests the nearest one.
func (s *Schema) Parse(written string) (Address, error) {
	name := strings.ToLower(strings.TrimSpace(written))
	if key, known := s.byName[name]; known && key.List != nil && key.List.Short {
		return Address{key, 0}, nil
	} else if known {
		return Address{key, Every}, nil
	}
	section, leaf := Split(name)
	list, digits, numbered := strings.Cut(section, ".")
	l := s.listIn[list]
	number, err := strconv.Atoi(digits)
	switch key, known := s.keyOf(l, leaf); {
	case l == nil || numbered && err != nil:
	case numbered && (number < 1 || number > l.Most):
		return Address{}, fault(typed.Clip(written), "%s are counted from 1 to at most %d", l.Section, l.Most)
	case known:
		return Address{key, number - 1}, nil
	case numbered:
		own := slices.DeleteFunc(slices.Clone(s.keys), func(key Key) bool { return key.List != l })
		return Address{}, UnknownKey(written, Address{nearest(own, section, leaf), number - 1}.String())
	}
	return Address{}, UnknownKey(written, nearest(s.keys, section, leaf).Name)
}

// keyOf returns the key of a list's node with that last part.
func (s *Schema) keyOf(l *List, leaf string) (key Key, known bool) {
	if l != nil {
		key = cmp.Or(s.byName[l.Section+"."+leaf], s.byName[l.Node(0)+"."+leaf])
	}
	return key, key != Key{}
}

// Split cuts a key at its last dot.
func Split(key string) (section, leaf string) {
	dot := strings.LastIndexByte(key, '.')
	return key[:max(dot, 0)], key[dot+1:]
}

// otherSectionCost weighs a key of another section against a misspelling. It
// is less than a wholly different word, so that a right key under the wrong
// heading is recognised.
const otherSectionCost = 0.5

// Unlikeness says how far a section and a leaf, as written, are from a known key.
func Unlikeness(section, leaf, known string) float64 {
	itsSection, itsLeaf := Split(known)
	return otherSectionCost*typed.Unlikeness(section, itsSection) + typed.Unlikeness(leaf, itsLeaf)
}

func nearest(keys []Key, section, leaf string) Key {
	return typed.Nearest(keys, func(key Key) float64 { return Unlikeness(section, leaf, key.Name) })
}

// UnknownKey refuses a key, and suggests another.
func UnknownKey(written, nearest string) error {
	return fault(typed.Clip(written), "unknown key; did you mean %s?", nearest)
}

func fault(key, format string, args ...any) error {
	return &textfile.Error{Key: key, Message: fmt.Sprintf(format, args...)}
}
