// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Roster} from "./Roster.sol";
import {SpentIds} from "./SpentIds.sol";

/// @notice The life of a voucher, whatever it mints: good within its window, until redeemed or cancelled.
abstract contract Vouchers is Roster, SpentIds {
    event VoucherCancelled(bytes32 indexed uid);

    error VoucherSpent(bytes32 uid);
    error VoucherNotYetValid(uint256 start, uint256 now);
    error VoucherExpired(uint256 end, uint256 now);
    error VoucherSignatureInvalid();
    error VoucherQuantityZero();
    error VoucherRecipientZero();

    /// @notice Spends an id for good, so that no voucher that carries it can be redeemed.
    function cancelVoucher(bytes32 uid) external onlyOwner {
        if (isVoucherSpent(uid)) revert VoucherSpent(uid);
        _spendVoucher(uid);
        emit VoucherCancelled(uid);
    }

    /// @notice True once the id was redeemed or cancelled.
    function isVoucherSpent(bytes32 uid) public view returns (bool) {
        return _isSpent(address(this), uid);
    }

    function _spendVoucher(bytes32 uid) internal {
        _markSpent(address(this), uid);
    }

    /// @dev The encoded error if the id is spent or the window, which includes both ends, is closed; else empty.
    function _voucherRefusal(bytes32 uid, uint256 start, uint256 end) internal view returns (bytes memory refusal) {
        if (isVoucherSpent(uid)) return abi.encodeWithSelector(VoucherSpent.selector, uid);
        if (block.timestamp < start) return abi.encodeWithSelector(VoucherNotYetValid.selector, start, block.timestamp);
        if (block.timestamp > end) return abi.encodeWithSelector(VoucherExpired.selector, end, block.timestamp);
    }
}
