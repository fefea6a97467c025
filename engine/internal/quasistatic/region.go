package quasistatic

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

const (
	// groupGap is the factor between two links' smallest concave costs, with
	// none between them, that puts them into different groups.
	groupGap = 1.2
	// smallestGroupCost, as a fraction of ε, puts all cheaper links in one group.
	smallestGroupCost = 1e-9
)

// roles is a set of the parts that a link may play.
//
// Two links on convex parts of their curves would gain by trading budget. So
// at an optimum every link is silent or on its concave stretch, except at most
// one, the odd link.
type roles uint8

const (
	silent roles = 1 << iota
	concave
	odd
)

// quota limits how many links of a group are on their concave stretches.
type quota struct {
	fewest, most int
}

// region is a set of allocations: a node of the branch-and-bound tree. Its
// slices are shared with other regions, and are copied before a change.
type region struct {
	// roles has an entry for each link, and quotas for each group.
	roles  []roles
	quotas []quota
	// oddLow and oddHigh limit the χ of the odd link, whichever that is. There
	// need not be one while oddLow is zero.
	oddLow, oddHigh float64

	// bound and price come from the parent, until the region is explored.
	bound, price float64
}

// wholeRegion returns the root of the tree.
func wholeRegion(shapes []shape, groups int, most float64) *region {
	all := &region{
		roles:   make([]roles, len(shapes)),
		quotas:  slices.Repeat([]quota{{0, len(shapes)}}, groups),
		oddHigh: most, bound: math.Inf(1),
	}
	for k := range shapes {
		all.roles[k] = silent | odd
		if shapes[k].hasConcave {
			all.roles[k] |= concave
		}
	}
	return all
}

// groupLinks groups links that cost about as much to serve. Any grouping gives
// true bounds, but a quota is tight only if its links can stand in for each other.
func groupLinks(shapes []shape, epsilon float64) (groupOf []int, groups int) {
	costs, order := make([]float64, len(shapes)), make([]int, len(shapes))
	for k := range shapes {
		costs[k] = max(shapes[k].from.cost.value, smallestGroupCost*epsilon)
	}
	floats.Argsort(costs, order)
	groupOf = make([]int, len(shapes))
	for i, k := range order {
		if i == 0 || costs[i] > groupGap*costs[i-1] {
			groups++
		}
		groupOf[k] = groups - 1
	}
	return groupOf, groups
}
