package main

// fault is a mistake that someone could really make: one piece of a file, replaced.
type fault struct {
	name, mistake string
	file          string // from the module's root
	old, new      string // old must occur exactly once
	studies       string // those that are run, separated by commas
}

// faults returns them all, each named as group/name.
func faults() []fault {
	var all []fault
	add := func(group string, members []fault) {
		for _, f := range members {
			f.name = group + "/" + f.name
			all = append(all, f)
		}
	}

	add("shared", sharedFaults())
	add("simulator", simulatorFaults())
	add("theory", theoryFaults())
	add("design", designFaults())
	add("seas", seasFaults())
	add("ships", shipsFaults())
	return all
}
