// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";
import {SafeTransferLib} from "solady/src/utils/SafeTransferLib.sol";
import {IFees} from "../IFees.sol";

/// @notice Shares out a call's value. Both functions run foreign code.
library Payouts {
    /// @dev A recipient that refuses, or burns the gas it is given, is paid without being called.
    function pay(address recipient, uint256 amount) internal {
        if (amount != 0) SafeTransferLib.forceSafeTransferETH(recipient, amount);
    }

    /// @dev Checks that the value covers `due`, and gives the caller its change.
    function charge(uint256 due) internal {
        if (msg.value < due) revert IFees.InsufficientFee(due, msg.value);
        if (msg.value == due) return;
        if (!LowLevelCall.callNoReturn(msg.sender, msg.value - due, "")) revert IFees.TransferFailed();
    }
}
