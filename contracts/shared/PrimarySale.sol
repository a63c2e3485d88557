// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Payments} from "./Payments.sol";
import {Roster} from "./Roster.sol";

/// @notice Where the price of a mint goes when the sale names nobody.
/// @dev Starts as the first owner, and does not move with ownership.
abstract contract PrimarySale is Roster {
    address private _saleRecipient;

    event PrimarySaleRecipientUpdated(address indexed recipient);

    error SaleRecipientInvalid(address recipient);

    constructor() {
        _setPrimarySaleRecipient(owner());
    }

    /// @notice Refuses the zero address and this contract, where proceeds would be lost.
    function setPrimarySaleRecipient(address recipient) external onlyOwner {
        _setPrimarySaleRecipient(recipient);
    }

    function primarySaleRecipient() public view returns (address) {
        return _saleRecipient;
    }

    function _setPrimarySaleRecipient(address recipient) internal {
        if (recipient == address(0) || recipient == address(this)) revert SaleRecipientInvalid(recipient);
        _saleRecipient = recipient;
        emit PrimarySaleRecipientUpdated(recipient);
    }

    /// @dev Takes `total` from the caller, for `recipient` or, if that is zero, the default one. Runs foreign code.
    function _collectSale(address currency, address recipient, uint256 total) internal {
        if (recipient == address(this)) revert SaleRecipientInvalid(recipient);
        Payments.collect(currency, recipient == address(0) ? _saleRecipient : recipient, total);
    }

    /// @dev False where `_collectSale` would refuse every payer.
    function _canCollectSale(address currency, address recipient) internal view returns (bool) {
        return recipient != address(this) && Payments.isCurrency(currency);
    }
}
