// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20Errors} from "@openzeppelin/contracts/interfaces/draft-IERC6093.sol";
import {IModBurn, IModMint, IModMinter, IModTransfer} from "../Hooks.sol";
import {IRelay} from "../relay/IRelay.sol";
import {Hook} from "../Types.sol";
import {Book, Books} from "./Books.sol";
import {MintTally} from "./MintTally.sol";

/// @notice Transfers, mints and burns.
/// @dev There is no lock, since a minter calls `transfer` from within `mint`. Instead every change is complete and
/// logged before a mod runs, and nothing that was read before is written after. Counters cannot overflow: at the gas
/// that each step costs, 2^48 of them are out of reach.
abstract contract Ledger is Books, MintTally {
    function transfer(string calldata ticker, address from, address to, uint256 amount, string calldata memo) external {
        (Book storage book, string memory upper) = _openActive(ticker);
        // Side by side, these take one read of the slot that they share.
        (uint256 hooks, bool hasRelay, bool mayIssue) = (book.transferHooks, book.hasRelay, book.hasUnlimitedMinter);
        unchecked {
            ++book.transfers;
        }
        if (amount != 0) book.hasMoved = true;
        _checkActsFor(book, from);
        if (to == address(0)) revert IERC20Errors.ERC20InvalidReceiver(to);

        address source = mayIssue ? _sourceOf(book, from, to) : from;
        if (source == address(0)) book.supply += amount;
        else _debit(book, from, amount);
        _credit(book, to, amount);
        if (_mintsRunning != 0) _countCredit(from, to, amount, book, upper);
        // The relay goes first, so that its `Transfer` directly follows its `AuthorizationUsed`.
        if (hasRelay) IRelay(book.relay).announce(source, to, amount);
        emit TotemTransferred(upper, source, to, amount);

        for (uint256 i = 0; i < hooks; ++i) {
            IModTransfer(book.hooks[Hook.Transfer][i]).onTransfer(upper, from, to, amount, memo);
        }
    }

    function mint(
        address mod,
        address minter,
        string calldata ticker,
        uint256 amount,
        string memory memo
    ) external payable {
        (Book storage book, string memory upper) = _openActive(ticker);
        _checkActsFor(book, minter);
        if (!book.grants[mod].isMinter) revert ModNotMinter(mod);
        unchecked {
            ++book.mints;
        }

        Tally memory outer = _startTally(upper, minter);
        IModMinter(mod).mint{value: msg.value}(upper, minter, amount, memo);
        amount = _endTally(upper, minter, amount, outer);
        emit TotemMinted(upper, minter, mod, amount, msg.value);

        for (uint256 i = 0; i < book.mintHooks; ++i) {
            IModMint(book.hooks[Hook.Mint][i]).onMint(upper, minter, amount, msg.value, memo);
        }
    }

    function burn(string calldata ticker, address owner, uint256 amount, string calldata memo) external {
        (Book storage book, string memory upper) = _openActive(ticker);
        _checkActsFor(book, owner);
        _debit(book, owner, amount);
        // The supply includes the balance that was just debited.
        unchecked {
            book.supply -= amount;
            ++book.burns;
        }
        if (amount != 0) book.hasMoved = true;
        if (book.hasRelay) IRelay(book.relay).announce(owner, address(0), amount);
        emit TotemBurned(upper, owner, amount);

        for (uint256 i = 0; i < book.burnHooks; ++i) {
            IModBurn(book.hooks[Hook.Burn][i]).onBurn(upper, owner, amount, memo);
        }
    }

    /// @dev Assumes that the supply already includes `amount`, so that no balance can overflow.
    function _credit(Book storage book, address account, uint256 amount) internal {
        if (amount == 0) return;
        uint256 balance = book.balances[account];
        unchecked {
            book.balances[account] = balance + amount;
            if (balance == 0) ++book.holders;
        }
    }

    /// @dev The relay's callers expect an ERC-20's error, and the hub's callers the protocol's.
    function _debit(Book storage book, address account, uint256 amount) private {
        uint256 balance = book.balances[account];
        if (balance < amount) {
            if (msg.sender == book.relay) revert IERC20Errors.ERC20InsufficientBalance(account, balance, amount);
            revert InsufficientBalance(amount, balance);
        }
        // The balance covers the amount, and an account that is emptied was counted as a holder.
        unchecked {
            book.balances[account] = balance - amount;
            if (balance == amount && amount != 0) --book.holders;
        }
    }

    /// @dev `from`, or zero where an unlimited minter issues new totems.
    function _sourceOf(Book storage book, address from, address to) private view returns (address) {
        if (book.grants[to].isUnlimited) revert CannotTransferToUnlimitedMinter();
        return msg.sender == from && book.grants[from].isUnlimited ? address(0) : from;
    }

    /// @dev Nobody acts for the zero address, which `transfer` takes to mean new supply.
    function _checkActsFor(Book storage book, address holder) private view {
        if (holder == address(0)) revert Unauthorized();
        if (msg.sender == holder || (book.hasRelay && msg.sender == book.relay)) return;
        if (!book.optIns[holder][book.listings[msg.sender]]) revert Unauthorized();
    }
}
