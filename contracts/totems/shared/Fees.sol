// SPDX-License-Identifier: MIT
pragma solidity ^0.8.30;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IFees} from "../IFees.sol";
import {Payouts} from "./Payouts.sol";

/// @notice A base fee that is burned, or shared with a referrer. Nobody can change the minimum.
abstract contract Fees is IFees {
    uint256 private immutable _MIN_BASE_FEE;
    uint256 private immutable _BURNED_FEE;

    mapping(address referrer => uint256) private _referrerFees;

    constructor(uint256 minBaseFee_, uint256 burnedFee_) {
        if (minBaseFee_ < burnedFee_) revert ReferrerFeeTooLow(burnedFee_);
        _MIN_BASE_FEE = minBaseFee_;
        _BURNED_FEE = burnedFee_;
    }

    function setReferrerFee(uint256 fee) external {
        if (fee < _MIN_BASE_FEE) revert ReferrerFeeTooLow(_MIN_BASE_FEE);
        _referrerFees[msg.sender] = fee;
    }

    function minBaseFee() external view returns (uint256) {
        return _MIN_BASE_FEE;
    }

    function burnedFee() external view returns (uint256) {
        return _BURNED_FEE;
    }

    function getFee(address referrer) public view returns (uint256) {
        return Math.max(_MIN_BASE_FEE, _referrerFees[referrer]);
    }

    /// @dev Charges the caller the base fee and `extra`, which the calling function pays out. Runs foreign code.
    function _collectFee(address referrer, uint256 extra) internal {
        uint256 fee = getFee(referrer);
        Payouts.charge(fee + extra);
        uint256 burned = referrer == address(0) ? fee : _BURNED_FEE;
        Payouts.pay(address(0), burned);
        Payouts.pay(referrer, fee - burned);
    }
}
