// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {SlotDerivation} from "@openzeppelin/contracts/utils/SlotDerivation.sol";
import {TransientSlot} from "@openzeppelin/contracts/utils/TransientSlot.sol";
import {Book} from "./Books.sol";

/// @notice Counts what a buyer is credited while its mint runs. Its balance cannot tell that: a buyer that is called,
/// as it is with its change, can move the totems away before the mint ends.
/// @dev What the totem's mods send counts in full. What anyone else sends, such as a treasury that a mod pays from,
/// counts only up to the amount asked for, so that passing totems to and fro cannot inflate a mint past that.
abstract contract MintTally {
    using SlotDerivation for bytes32;
    using TransientSlot for *;

    struct Tally {
        uint256 fromMods;
        uint256 fromAnyone;
    }

    /// @dev Zero outside a mint, which spares an ordinary transfer the counting.
    uint256 internal transient _mintsRunning;

    /// @return outer The count of an enclosing mint for the same totem and buyer, which `_endTally` resumes.
    function _startTally(string memory upper, address buyer) internal returns (Tally memory outer) {
        ++_mintsRunning;
        return _swap(_slotOf(upper, buyer), Tally(0, 0));
    }

    /// @dev A count for an account that is not minting is never read, as `_startTally` sets it aside.
    function _countCredit(address from, address to, uint256 amount, Book storage book, string memory upper) internal {
        if (from == to) return;
        bytes32 slot = _slotOf(upper, to);
        if (book.grants[from].isLicensed) _add(slot, amount);
        _add(slot.offset(1), amount);
    }

    function _endTally(
        string memory upper,
        address buyer,
        uint256 asked,
        Tally memory outer
    ) internal returns (uint256 minted) {
        --_mintsRunning;
        Tally memory tally = _swap(_slotOf(upper, buyer), outer);
        return Math.max(tally.fromMods, Math.min(tally.fromAnyone, asked));
    }

    function _add(bytes32 slot, uint256 amount) private {
        slot.asUint256().tstore(Math.saturatingAdd(slot.asUint256().tload(), amount));
    }

    function _swap(bytes32 slot, Tally memory next) private returns (Tally memory previous) {
        previous = Tally(slot.asUint256().tload(), slot.offset(1).asUint256().tload());
        slot.asUint256().tstore(next.fromMods);
        slot.offset(1).asUint256().tstore(next.fromAnyone);
    }

    function _slotOf(string memory upper, address buyer) private pure returns (bytes32) {
        return keccak256(abi.encodePacked(buyer, upper));
    }
}
