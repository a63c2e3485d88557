// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {LowLevelCall} from "@openzeppelin/contracts/utils/LowLevelCall.sol";

/// @notice Passes a price from the caller straight to a recipient, in the native coin or any ERC-20.
/// @dev Holds no funds and gives no change. With a fee-on-transfer currency, the recipient bears the fee.
library Payments {
    address internal constant NATIVE = 0xEeeeeEeeeEeEeeEeEeEeeEEEeeeeEeeeeeeeEEeE;

    error WrongNativeValue(uint256 sent, uint256 due);
    error NativePaymentFailed(address recipient, uint256 amount);
    error CurrencyHasNoCode(address currency);

    /// @dev Runs foreign code, so call it last. It counts `msg.value`, so call it or `collectNothing` once per call.
    function collect(address currency, address recipient, uint256 amount) internal {
        if (currency == NATIVE) {
            if (msg.value != amount) revert WrongNativeValue(msg.value, amount);
            if (!LowLevelCall.callNoReturn(recipient, amount, "")) revert NativePaymentFailed(recipient, amount);
        } else {
            collectNothing();
            if (!isCurrency(currency)) revert CurrencyHasNoCode(currency);
            SafeERC20.safeTransferFrom(IERC20(currency), msg.sender, recipient, amount);
        }
    }

    /// @dev Refuses native value that nobody asked for, which would be stuck in the contract.
    function collectNothing() internal view {
        if (msg.value != 0) revert WrongNativeValue(msg.value, 0);
    }

    /// @dev False where nobody could pay: a call to an address with no code succeeds, and moves nothing.
    function isCurrency(address currency) internal view returns (bool) {
        return currency == NATIVE || currency.code.length != 0;
    }
}
