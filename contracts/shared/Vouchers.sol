// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Roster} from "./Roster.sol";
import {SpentIds} from "./SpentIds.sol";

/// @notice The life of a voucher, whatever it mints: good within its window, until redeemed or cancelled.
abstract contract Vouchers is Roster {
    SpentIds private _spentVouchers;

    event VoucherCancelled(bytes32 indexed uid);

    error VoucherSpent(bytes32 uid);
    error VoucherNotYetValid(uint256 start, uint256 now);
    error VoucherExpired(uint256 end, uint256 now);
    error VoucherSignatureInvalid();
    error VoucherQuantityZero();
    error VoucherRecipientZero();

    /// @notice Spends an id for good, so that no voucher that carries it can be redeemed.
    function cancelVoucher(bytes32 uid) external onlyOwner {
        if (!_spentVouchers.trySpend(uid)) revert VoucherSpent(uid);
        emit VoucherCancelled(uid);
    }

    /// @notice True once the id was redeemed or cancelled.
    function isVoucherSpent(bytes32 uid) public view returns (bool) {
        return _spentVouchers.has(uid);
    }

    /// @dev Spends the id, or reverts. The window includes both of its ends.
    function _redeemVoucher(bytes32 uid, uint256 start, uint256 end) internal {
        if (!_spentVouchers.trySpend(uid)) revert VoucherSpent(uid);
        if (block.timestamp < start) revert VoucherNotYetValid(start, block.timestamp);
        if (block.timestamp > end) revert VoucherExpired(end, block.timestamp);
    }

    /// @dev Whether `_redeemVoucher` would succeed.
    function _canRedeemVoucher(bytes32 uid, uint256 start, uint256 end) internal view returns (bool) {
        return !isVoucherSpent(uid) && start <= block.timestamp && block.timestamp <= end;
    }
}
