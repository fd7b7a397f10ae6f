package main

// shipsFaults are mistakes in second-order waves met by a ship.
func shipsFaults() []fault {
	return []fault{}
}
