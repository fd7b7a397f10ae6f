package main

// designFaults are mistakes in design values.
func designFaults() []fault {
	return []fault{}
}
