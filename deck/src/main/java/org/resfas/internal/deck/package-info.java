/**
 * Reads Eclipse decks and GRDECL files. Internal.
 *
 * <p>{@code SourceFile} decodes lines and {@code Tokenizer} splits them. {@code DeckReader} looks
 * each keyword up in the table of {@code Keyword}, which says how its data is laid out and whether
 * it matters. {@code Imports} does the same for the arrays of binary files. Each listing of a cell
 * array, and each record of EQUALS and its kin, becomes an {@code Edit} of the {@code CellArrays}.
 * Edits apply in the order of the file, but those of PORV, DEPTH and TRANX wait until the grid has
 * computed these. All other keywords that matter are kept as records in the {@code Deck}, for later
 * steps to interpret. Every record knows its {@code Location}, so those steps can name file, line
 * and keyword too.
 */
@NullMarked
package org.resfas.internal.deck;

import org.jspecify.annotations.NullMarked;
